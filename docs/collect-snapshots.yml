- name: Collect Lunmark snapshots
  hosts: all
  gather_facts: false
  vars:
    directory: "{{ snapshot_directory | default(lookup('env', 'PWD') + '/snapshots') }}"
  tasks:
    - name: List the volumes
      ansible.builtin.command:
        argv: "{{ ['lunmark-cli', 'list', '--json', '--read-only'] + lunmark_sources | default(['this-host']) }}"
      become: "{{ lunmark_become | default(true) }}"
      register: listing
      changed_when: false
      # Status 3 means that some paths failed, which the snapshot records.
      failed_when: listing.rc not in [0, 3]

    - name: Make the directory
      ansible.builtin.file:
        path: "{{ directory }}"
        state: directory
        mode: "0755"
      delegate_to: localhost
      run_once: true

    - name: Save the snapshot
      ansible.builtin.copy:
        content: "{{ listing.stdout | string }}\n"
        dest: "{{ directory }}/{{ inventory_hostname }}.json"
        mode: "0644"
      delegate_to: localhost
